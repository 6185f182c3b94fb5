// Every logged-in page loads this file, so what is large is imported where an element asks for it.
import './editing/editing.ts';
import './editor/load.ts';
import './contents/contents.ts';
