// What the other packages use of this folder.
export { exportName, nameIn, topLevelNames, valueNames } from './modules.js';
export { nameFromHint, NameGenerator } from './name-generator.js';
