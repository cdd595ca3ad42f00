/** A Jest reporter that gives one notice for each missing thing, however many tests `optional.js` skipped. */
export default class Notices {
  onRunComplete(_, { testResults: files }) {
    const counts = new Map();
    for (const { title } of files.flatMap((file) => file.testResults)) {
      const [, missing] = / \[needs (.*)\]$/.exec(title) ?? [];
      if (missing) counts.set(missing, (counts.get(missing) ?? 0) + 1);
    }
    for (const [missing, count] of counts)
      console.error(`NOTICE: ${missing} was not found. Tests skipped for that: ${count}.`);
  }
}
