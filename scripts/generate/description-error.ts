/** The keys and indexes that lead to a node of a description. */
export type NodePath = readonly (string | number)[];

/** A mistake in a description, or a construct that cannot be translated. The message begins `file:line:column`. */
export class DescriptionError extends Error {}
