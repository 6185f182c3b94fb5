// In a long table of contents, the chapter that is being read may lie far down.
Pleach.enhance('.book-side [aria-current]', (link) => {
  const side = link.closest('.book-side');
  side.scrollTop = link.offsetTop - side.clientHeight / 3;
});
