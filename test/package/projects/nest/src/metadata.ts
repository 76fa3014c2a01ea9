// The SWC builder replaces this file with the Swagger plugin's metadata. The other builders put that in the classes.
export default (): Promise<Record<string, unknown>> => Promise.resolve({});
