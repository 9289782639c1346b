// The whole page is drawn from the modules in this folder. Whoever changes one asks for a redraw.

let draw = () => {};
let asked = false;

/** @param {() => void} drawPage */
export function onRedraw(drawPage) {
  draw = drawPage;
}

export function redraw() {
  if (!asked) {
    asked = true;
    queueMicrotask(() => {
      asked = false;
      draw();
    });
  }
}
