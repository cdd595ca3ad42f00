// Small projects, given as code by path.
import { Project } from 'jswright/project';
import { newFolder, node, rejection } from '@jswright/testing/folders';

/** A string is a text file, and a function gets the project. */
export function projectOf(files, options) {
  const project = new Project(options);
  for (const [path, code] of Object.entries(typeof files === 'function' ? files(project) : files)) {
    if (typeof code === 'string') project.text(path, code);
    else project.file(path).add(code);
  }
  return project;
}

export const rendered = async (project) => Object.fromEntries(await project.render());
export const textsOf = (files, options) => rendered(projectOf(files, options));
export const errorOf = (files, options) => rejection(projectOf(files, options).render());

/** What the project's main.js prints. */
export async function outputOf(project, main = 'main.js') {
  const folder = newFolder();
  await project.write(folder);
  return node(folder, main);
}
