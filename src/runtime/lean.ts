// The runtime as the readers in generated/ import it. A facade gives no `partial`, so its bundle need not hold that.
export * from "./index.js";
export { inField } from "./faults.js";
