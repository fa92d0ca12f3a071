// Zooming, dragging and highlighting in the drawing. A network too large to draw has none.
function networkView(choose) {
  const svg = document.getElementById("graph");
  if (!svg) {
    document.getElementById("zoom").hidden = true;
    return { highlight() {} };
  }
  const box = svg.viewBox.baseVal;
  const whole = { width: box.width, height: box.height };
  const room = svg.clientWidth;
  svg.style.height = Math.max(240, Math.min(640, whole.height * Math.min(1.15, room / whole.width))) + "px";
  // Pixels for each unit of the drawing.
  const scale = () => svg.clientWidth / box.width;
  const fitted = () => Math.min(1.15, svg.clientWidth / whole.width, svg.clientHeight / whole.height);

  function look(x, y, pixels) {
    box.width = svg.clientWidth / pixels;
    box.height = svg.clientHeight / pixels;
    box.x = x - box.width / 2;
    box.y = y - box.height / 2;
  }

  function zoom(factor) {
    const pixels = Math.min(3, scale() * factor);
    if (pixels <= fitted()) {
      look(whole.width / 2, whole.height / 2, fitted());
    } else {
      look(box.x + box.width / 2, box.y + box.height / 2, pixels);
    }
  }

  zoom(0);
  for (const button of document.querySelectorAll("#zoom button")) {
    button.onclick = () => zoom(Number(button.dataset.zoom));
  }
  let dragged = 0;
  svg.onpointerdown = () => (dragged = 0);
  svg.onpointermove = (event) => {
    if (event.buttons === 1) {
      dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      box.x -= event.movementX / scale();
      box.y -= event.movementY / scale();
    }
  };
  svg.onclick = (event) => {
    const node = event.target.closest(".node");
    if (node && dragged < 5) {
      choose(Number(node.dataset.variable));
    }
  };

  return {
    // Marks a variable and its arcs; where names are too small to read, can also move in on it.
    highlight(v, approach) {
      svg.querySelectorAll(".chosen").forEach((part) => part.classList.remove("chosen"));
      const node = svg.querySelector(`[data-variable="${v}"]`);
      node.classList.add("chosen");
      svg.querySelectorAll(`[data-to="${v}"]`).forEach((arc) => arc.classList.add("chosen"));
      if (approach && fitted() < 0.6) {
        const place = node.transform.baseVal[0].matrix;
        look(place.e, place.f, Math.max(0.8, scale()));
      }
    },
  };
}
