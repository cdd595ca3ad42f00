import { expandText, settingsOf } from '@jswright/macros';

/** Expands `text` as the bundler plugins would, as the file `name` of a project. */
export async function edit(folder, text, name = 'main.js') {
  const source = { text, filename: folder.path(name), language: name.split('.').at(-1) };
  return (await expandText(source, settingsOf({}), []))?.code;
}
