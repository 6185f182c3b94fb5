/** The limits that docs/limits.md states. Each is far above what real sites need. */
export const LIMITS = {
  /** Bytes in a request body. Base64 makes a file a third larger. */
  bodyBytes: 64 * 1024 * 1024,
  /** Bytes in a request body from someone who is not logged in. */
  anonymousBodyBytes: 1024 * 1024,
  /** Bytes in a file that is uploaded in parts. */
  uploadBytes: 16 * 1024 ** 3,
  uploadParts: 10_000,
  /** Fields and files in one multipart form. */
  formParts: 20_000,
  /** Terms of a vocabulary that a form lists. More have to be searched. */
  formOptions: 300,
  /** From a draft's last change. */
  draftDays: 30,
  commentLength: 20_000,
  commentsPerItem: 5000,
  jsonNesting: 100,
  /** Bytes in one XML file, such as a model or a part of a profile. */
  xmlBytes: 4 * 1024 * 1024,
  xmlNesting: 100,
  pathDepth: 100,
  /** PostgreSQL can't index much more. */
  pathBytes: 2000,
  idLength: 255,
  /** Of one recurring event. Plone stops at the same number. */
  occurrences: 1000,
  recurrenceLength: 20_000,
  batchSize: 10_000,
  /** Items in one form for renaming. */
  renamedAtOnce: 500,
  /** Redirects that `@@ajax-nav` follows itself. */
  innerRedirects: 5,
  /** Results on one page of the site's search. */
  searchPageSize: 100,
  /** Characters in which snippets are looked for, shared among the results of one batch. */
  snippetSource: 1_000_000,
  /** Values that are counted for one facet. */
  facetValues: 100,
  /** Bytes in a file whose text is read for the search. */
  extractionBytes: 128 * 1024 * 1024,
  /** Bytes of XML that are unpacked from one office file. */
  extractionUnpackedBytes: 128 * 1024 * 1024,
  /** Of the process that reads one file. */
  extractionMemoryBytes: 768 * 1024 * 1024,
  extractionSeconds: 60,
  /** Of one file's text. */
  extractedCharacters: 1_000_000,
  /** Words in one text query. */
  searchTerms: 64,
  /** Values for one index in one query. */
  queryValues: 10_000,
  /** Paths, criteria, or values that must all match, in one query. */
  queryClauses: 100,
} as const;
