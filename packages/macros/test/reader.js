/** Calls the default export if it is a function, and returns the value. */
export default ({ default: value }, input) => (typeof value === 'function' ? value(input) : value);
