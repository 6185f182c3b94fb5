const YOUTUBE = /(?:^|\.)(?:youtube\.com|youtube-nocookie\.com|youtu\.be)$/;
const VIMEO = /(?:^|\.)vimeo\.com$/;

/** The player to put in a frame for a video's address, where its host is known. It starts at once. */
export function playerFor(address: string): string | undefined {
  if (!URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (YOUTUBE.test(url.hostname)) return youTubePlayer(url);
  if (VIMEO.test(url.hostname)) return vimeoPlayer(url);

  const [, peerTubeId] = /^\/(?:w|videos\/(?:watch|embed))\/([\w-]{22,36})$/.exec(url.pathname) ?? [];
  return peerTubeId && `${url.origin}/videos/embed/${peerTubeId}?autoplay=1`;
}

function youTubePlayer({ hostname, pathname, searchParams }: URL): string | undefined {
  const inPath = hostname === 'youtu.be' ? /^\/([\w-]+)/ : /^\/(?:embed|live|shorts|v)\/([\w-]+)/;
  const list = searchParams.get('list');
  const id = searchParams.get('v') ?? inPath.exec(pathname)?.[1] ?? (list && 'videoseries');
  if (!id) return undefined;

  const start = secondsIn(searchParams.get('t') ?? searchParams.get('start') ?? '');
  const query = new URLSearchParams({
    autoplay: '1',
    ...(list && { list }),
    ...(start > 0 && { start: `${start}` }),
  });
  return `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}?${query}`;
}

/** An unlisted video has a key after its number. */
function vimeoPlayer({ pathname, searchParams }: URL): string | undefined {
  const [, id, key = searchParams.get('h')] = /\/(\d+)(?:\/([\da-f]+))?\/?$/.exec(pathname) ?? [];
  const query = new URLSearchParams({ autoplay: '1', dnt: '1', ...(key && { h: key }) });
  return id && `https://player.vimeo.com/video/${id}?${query}`;
}

/** From `90` or `1m30s`. */
function secondsIn(time: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}
