// For the lecture room: full screen, arrow keys, and sweeping a slider.

const SWEEP_MS = 6000;

// Gives every slider a play button, and returns a function that pauses.
function attachPlayers(view) {
  let playing = null;
  const label = (player, on) => {
    player.button.setAttribute("aria-label", `${on ? "Pause" : "Play"}: ${player.name}`);
    player.button.title = on ? "Pause" : "Sweep this slider";
    player.button.classList.toggle("antlib-playing", on);
  };
  const pause = () => {
    if (!playing) return;
    clearInterval(playing.timer);
    label(playing, false);
    playing = null;
  };
  view.inputs.forEach((input, index) => {
    input.addEventListener("input", () => playing?.input === input && pause());
    if (input.type !== "range") return;
    const button = element("button", "antlib-play");
    const player = { input, button, name: view.spec.controls[index].label };
    const stops = Number(input.max) + 1;
    const advance = () => {
      if (!input.isConnected) return pause();
      input.value = (Number(input.value) + 1) % stops;
      view.update();
    };
    player.toggle = () => {
      const wasPlaying = playing === player;
      pause();
      if (wasPlaying) return;
      playing = player;
      player.timer = setInterval(advance, Math.min(600, Math.max(33, SWEEP_MS / stops)));
      label(player, true);
    };
    button.type = "button";
    button.addEventListener("click", player.toggle);
    label(player, false);
    input.parentNode.append(button);
  });
  return pause;
}

// Returns the function that starts and ends a presentation.
function attachPresenter(view, changed) {
  const { root, inputs } = view;
  const presenting = () => root.classList.contains("antlib-presenting");
  let active = inputs.find((input) => input.type === "range") ?? inputs[0];
  const widths = view.paths.map((path) => parseFloat(path.style.strokeWidth || 1));
  const set = (on) => {
    root.classList.toggle("antlib-presenting", on);
    view.paths.forEach((path, i) => (path.style.strokeWidth = widths[i] * (on ? 1.4 : 1)));
    changed(on);
    if (on) active.focus({ preventScroll: true });
  };
  const toggle = () => {
    set(!presenting());
    // Where full screen is refused, as on an iPhone, the class alone fills the window.
    if (presenting()) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === root) document.exitFullscreen();
  };
  root.tabIndex = -1;
  root.addEventListener("fullscreenchange", () => set(document.fullscreenElement === root));
  root.addEventListener("focusin", ({ target }) => inputs.includes(target) && (active = target));
  root.addEventListener("keydown", (event) => {
    const typing = event.target.type === "text";
    if (!presenting() || typing || event.altKey || event.ctrlKey || event.metaKey) return;
    const move = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
    const pick = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (move) {
      const last = view.spec.controls[inputs.indexOf(active)].texts.length - 1;
      active.value = Math.min(last, Math.max(0, Number(active.value) + move));
      active.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (pick) {
      inputs.at((inputs.indexOf(active) + pick) % inputs.length).focus();
    } else if (event.key === " " && event.target.tagName !== "BUTTON") {
      active.parentNode.querySelector(".antlib-play")?.click();
    } else if (event.key === "Escape") {
      toggle();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });
  return toggle;
}
