// The Jupyter host: frames come from the kernel.

function render({ model, el }) {
  el.innerHTML = model.get("html");
  const root = el.firstElementChild;
  const cleanUp = root.matches(".antlib-answer") ? mountAnswer(root) : connect(root, model);
  // Otherwise JupyterLab takes the arrow keys, Enter and the space bar as its own shortcuts.
  for (const node of [root, ...root.querySelectorAll("input, select, button")]) {
    node.dataset.lmSuppressShortcuts = "true";
  }
  return cleanUp;
}

function connect(root, model) {
  // One request is out at a time. Positions passed while it is out are never sent.
  const sender = Math.random();
  let [waiting, wanted, timer] = [false, null, 0];
  const send = () => {
    if (waiting || !wanted) return;
    model.send({ sender, stops: wanted });
    [waiting, wanted] = [true, null];
    timer = setTimeout(() => {
      waiting = false;
      view.say("Waiting for the kernel. If it was restarted, run this cell again.");
    }, 4000);
  };
  const view = mountExplorer(root, (stops) => {
    wanted = stops;
    send();
  });
  const receive = (reply, buffers) => {
    if (reply.sender !== sender) return;
    clearTimeout(timer);
    if (!waiting) view.say("");
    waiting = false;
    send();
    if (reply.error) return view.fail(reply.error);
    const arrays = buffers.map(
      (b) => new Int32Array(b.buffer.slice(b.byteOffset, b.byteOffset + b.byteLength)),
    );
    view.draw(reply.stops, { arrays, texts: reply.texts });
  };
  model.on("msg:custom", receive);
  view.update();
  return () => {
    clearTimeout(timer);
    model.off("msg:custom", receive);
  };
}

export default { render };
