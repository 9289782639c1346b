// The server takes ./preact.js from a WebJar of the same version.
export * from 'preact';
