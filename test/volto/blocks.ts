/** Slate moves the caret, and reports its value to the form, a moment after each event. */
export async function write(page, editor, text) {
  await editor.click();
  await page.waitForTimeout(500);
  await page.keyboard.press('End');
  await page.waitForTimeout(500);
  await page.keyboard.type(text, { delay: 40 });
  await editor.getByText(text).waitFor();
  await page.waitForTimeout(500);
}

export async function chooseBlock(page, type) {
  await page.click('.block-add-button:visible');
  await page.locator(`.blocks-chooser button.${type}`).first().click();
}

/** The width in pixels of the file that an `img` shows. It throws if that is no image. */
export async function widthOf(image) {
  await image.scrollIntoViewIfNeeded();
  return image.evaluate((element) => element.decode().then(() => element.naturalWidth));
}
