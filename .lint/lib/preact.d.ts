// The server takes the console's lib/ from WebJars of the same versions.
export * from 'preact';
