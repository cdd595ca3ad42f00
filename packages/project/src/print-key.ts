/** The key of the method that links and prints a project. It is registered, so that it holds across installed copies. */
export const PRINT: unique symbol = Symbol.for('jswright.printProject');
