/** A call that is wrong whatever the file holds, or wrong for this kind of file. The exit code is 2. */
export class UsageError extends Error {}

/** A file that cannot be handled, for a reason other than its bytes. The exit code is 1. */
export class FileError extends Error {}
