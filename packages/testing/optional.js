/** `test` if an outside tool is there. If not, a skipped test and a notice; in CI, which installs them all, a failure. */
export function testWith(tool, isThere) {
  if (isThere) return test;
  if (process.env.JSWRIGHT_REQUIRE_TOOLS) throw new Error(`${tool} is required, but was not found.`);
  return (name, run) => {
    process.stderr.write(`Skipped, because ${tool} was not found: ${name}\n`);
    test.skip(name, run);
  };
}
