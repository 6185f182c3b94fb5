/** Keys whose values come from the clock. Their digits may differ, but not their form. */
const TIMES = new Set(['created', 'modified', 'time', 'creation_date', 'modification_date']);

/** What a server makes up anew each time: its form in the recordings, and the form that we must give. */
const GENERATED = [
  { recorded: /SomeUUID\d{24}|\b[0-9a-f]{32}\b/, ours: '[0-9a-f]{32}' },
  { recorded: /eyJ[\w-]+\.[\w-]+\.[\w-]+/, ours: 'eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+' },
  // A lock's token, a comment's id, and the hash that names an image scale.
  { recorded: /^0\.\d+-0\.\d+-\w+:[\d.]+$/, ours: '[\\w.:-]{16,}' },
  { recorded: /(?<=\/@comments\/)123456$/, ours: '\\d+' },
  // The time in the name of a type's own schema, for which we have a hash.
  { recorded: /(?<=_5_)\d+_2_\d+(?=_0_)/, ours: '\\d+_2_\\d+' },
  { recorded: /(?<=\/@@images\/)uuid1/, ours: '[\\w-]+' },
];

/** Every place where our reply differs from the recorded one, as `{ at, recorded, ours }`. */
export function compareReplies(recorded, ours) {
  const headers = Object.entries(recorded.headers).flatMap(([name, value]) =>
    compare(`headers/${name}`, value, ours.headers[name]?.toString()),
  );
  return [
    ...compare('status', recorded.status, ours.status),
    ...headers,
    ...compare('body', bodyOf(recorded), bodyOf(ours)),
  ];
}

function bodyOf({ headers, text }) {
  // An image's bytes weren't recorded.
  if (headers['content-type']?.startsWith('image/')) return '';
  const body = text.replaceAll('\r\n', '\n').trimEnd();
  try {
    return JSON.parse(body);
  } catch {
    return body;
  }
}

export function compare(at, recorded, ours) {
  if (isTree(recorded) && isTree(ours) && Array.isArray(recorded) === Array.isArray(ours)) {
    const keys = new Set([...Object.keys(recorded), ...Object.keys(ours)]);
    return [...keys].flatMap((key) => compare(`${at}/${key}`, recorded[key], ours[key]));
  }
  return agree(at.slice(at.lastIndexOf('/') + 1), recorded, ours) ? [] : [{ at, recorded, ours }];
}

function agree(key, recorded, ours) {
  if (recorded === ours) return true;
  if (typeof recorded !== typeof ours) return false;
  if (typeof recorded === 'number') return TIMES.has(key);
  if (typeof recorded !== 'string') return false;
  if (TIMES.has(key)) return recorded.replace(/\d/g, '0') === ours.replace(/\d/g, '0');

  return GENERATED.some((form) => {
    const parts = recorded.split(form.recorded).map((part) => part.replace(/[^\w\s]/g, '\\$&'));
    return new RegExp(`^${parts.join(form.ours)}$`).test(ours);
  });
}

function isTree(value) {
  return typeof value === 'object' && value !== null;
}
