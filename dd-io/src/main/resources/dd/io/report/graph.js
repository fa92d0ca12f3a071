// Zooming, dragging and highlighting in the drawing. A network too large to draw has none.
function networkView(choose) {
  const svg = document.getElementById("graph");
  if (!svg) {
    document.getElementById("zoom").hidden = true;
    return { highlight() {} };
  }
  const box = svg.viewBox.baseVal;
  const whole = { width: box.width, height: box.height };
  const canvas = svg.parentElement;
  const crowded = svg.querySelectorAll(".arc").length > 200;
  svg.classList.toggle("crowded", crowded);
  const natural = whole.height * Math.min(1, canvas.clientWidth / whole.width);
  canvas.style.minHeight = (crowded ? 520 : Math.min(660, natural)) + "px";
  // Pixels for each unit of the drawing.
  const scale = () => svg.clientWidth / box.width;
  const fitted = () => Math.min(1.4, svg.clientWidth / whole.width, svg.clientHeight / whole.height);

  // Centres a window on a point, as far as it can without leaving the drawing.
  const start = (centre, window, all) =>
    window >= all ? (all - window) / 2 : Math.max(0, Math.min(all - window, centre - window / 2));

  function look(x, y, pixels) {
    box.width = svg.clientWidth / pixels;
    box.height = svg.clientHeight / pixels;
    box.x = start(x, box.width, whole.width);
    box.y = start(y, box.height, whole.height);
    document.getElementById("part").textContent = pixels > fitted() ? "a part of it" : "";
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
  new ResizeObserver(() => zoom(1)).observe(canvas);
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
    // Marks a variable and its arcs; where names are too small to read, moves in on it.
    highlight(v) {
      svg.querySelectorAll(".chosen").forEach((part) => part.classList.remove("chosen"));
      const node = svg.querySelector(`[data-variable="${v}"]`);
      node.classList.add("chosen");
      for (const arc of svg.querySelectorAll(`[data-to="${v}"], [data-from="${v}"]`)) {
        arc.classList.add("chosen");
        // It moves above the other arcs, and stays below the variables.
        svg.querySelector(".node").before(arc);
      }
      if (fitted() < 0.45) {
        const place = node.transform.baseVal[0].matrix;
        look(place.e, place.f, Math.max(0.8, scale()));
      }
    },
  };
}
