export { type Edit, edit, type EditOptions, type Selection } from '@jswright/edit';
