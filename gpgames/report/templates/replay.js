for (const replay of document.querySelectorAll(".replay")) {
  const svg = replay.querySelector("svg");
  const motion = svg.querySelector("[dur]");
  if (!motion) continue;
  const [toggle, back, forward] = replay.querySelectorAll("button");
  const slider = replay.querySelector("input");
  const last = Number(svg.dataset.frames) - 1;
  const step = Number(svg.dataset.step);
  const loop = parseFloat(motion.getAttribute("dur"));
  const frame = () => Math.min(last, Math.floor((svg.getCurrentTime() % loop) / step));
  const show = () => {
    slider.value = frame();
    replay.querySelector("span").textContent = `${frame()} of ${last}`;
    toggle.textContent = svg.animationsPaused() ? "Play" : "Pause";
  };
  const goTo = (wanted) => {
    svg.pauseAnimations();
    // A little late, since the picture's own times are rounded.
    svg.setCurrentTime(Math.max(0, Math.min(last, wanted)) * step + loop / 50000);
    show();
  };
  slider.max = last;
  slider.oninput = () => goTo(slider.valueAsNumber);
  back.onclick = () => goTo(frame() - 1);
  forward.onclick = () => goTo(frame() + 1);
  toggle.onclick = () => (svg.animationsPaused() ? svg.unpauseAnimations() : goTo(frame()), show());
  setInterval(() => svg.animationsPaused() || show(), 100);
  replay.querySelector(".controls").hidden = false;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) goTo(0);
  show();
}
