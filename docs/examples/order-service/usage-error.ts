/** Something that whoever runs the program can put right. It is shown as a message, with no stack. */
export class UsageError extends Error {}
