// Remembers dismissed banners in the browser, so that every visitor can be sent the same page.
Pleach.enhance('.banner[data-banner]', (banner) => {
  const [uid, version] = banner.dataset.banner.split(' ');
  const key = `pleach.banner ${uid}`;
  const box = banner.querySelector('.banner-dismiss input');
  try {
    box.checked = localStorage.getItem(key) === version;
    box.addEventListener('change', () => localStorage.setItem(key, version));
  } catch {
    // Where storage is refused, a banner still closes for this page.
  }
});
