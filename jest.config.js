// No test uses TLS, and reading these certificates triples the time that each new Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

// Tests import the compiled packages as native ES modules, so they run the code that users install.
export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['<rootDir>/packages/*/test/**/*.test.js'],
  testEnvironment: '<rootDir>/packages/testing/environment.js',
  transform: {},
  testTimeout: 120_000,
  // A test process must stop its macro workers first, which takes a while on a busy machine.
  workerGracefulExitTimeout: 5000,
  maxWorkers: '100%',
  reporters: ['default', '<rootDir>/packages/testing/notices.js'],
};
