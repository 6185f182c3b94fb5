/** For catalog queries. A working copy stands beside its original, and must not count as a second item. */
export const NO_WORKING_COPIES = {
  object_provides: { not: 'plone.app.iterate.interfaces.IWorkingCopy' },
} as const;
