// A worker's timers keep their pace in a hidden tab, and a meter does not wait for a late answer.

let timer;

addEventListener("message", ({ data: millis }) => {
  clearTimeout(timer);
  timer = setTimeout(() => postMessage(null), millis);
});
