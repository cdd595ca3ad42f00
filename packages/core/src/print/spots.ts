export { LAYOUT_ROOT_TYPES as SPOT_TYPES, LayoutRoots as Spots } from './layout-roots.js';
