// The module that the build generates.
export default function start(): Promise<unknown>;
