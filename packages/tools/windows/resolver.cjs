// Jest finds modules with unrs-resolver, a native addon, and those do not load under Wine. It is a port of
// webpack's enhanced-resolve, so Jest gets that in its place.
const { join } = require('node:path');
const { create } = require('enhanced-resolve');

const root = join(__dirname, '../../..');

/** Wine shows a link as the folder that it leads to, so those of the workspace are followed here. */
const followed = (path) =>
  path
    .replace('\\node_modules\\@jswright\\', '\\packages\\')
    .replace(join(root, 'node_modules/jswright/'), join(root, 'packages/toolkit/'));

class ResolverFactory {
  #resolve;

  constructor({ conditionNames, extensions, modules }) {
    this.#resolve = create.sync({ conditionNames, extensions, modules });
  }

  cloneWithOptions(options) {
    return new ResolverFactory(options);
  }

  clearCache() {}

  sync(folder, request) {
    try {
      return { path: followed(this.#resolve(folder, request)) };
    } catch (error) {
      return { error: error.message };
    }
  }

  async async(folder, request) {
    return this.sync(folder, request);
  }
}

const id = require.resolve('unrs-resolver');
require.cache[id] = { id, filename: id, loaded: true, exports: { ResolverFactory } };
