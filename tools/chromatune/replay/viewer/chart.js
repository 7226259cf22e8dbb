// The strip above the seek bar: the best colours so far and the conflicts, frame by frame.

// Half the width of the seek bar's knob, so that the two line up.
const CHART_MARGIN = 8;

function frameAtChart(canvas, offset, frames) {
  const share = (offset - CHART_MARGIN) / (canvas.clientWidth - 2 * CHART_MARGIN);
  return Math.round(share * (frames.length - 1));
}

function drawChart(canvas, frames, current) {
  const { pen, width, height } = prepare(canvas);
  const pitch = (width - 2 * CHART_MARGIN) / Math.max(frames.length - 1, 1);
  const xOf = (index) => CHART_MARGIN + index * pitch;
  const [top, bottom] = [20, height - 2];
  const heightOf = (value, most) => (bottom - top) * (Math.log1p(value) / Math.log1p(most || 1));

  const most = Math.max(...frames.map((frame) => frame.conflicts));
  const barWidth = Math.min(Math.max(pitch - 1, 1), 10);
  frames.forEach((frame, index) => {
    const bar = frame.isLegal ? 4 : heightOf(frame.conflicts, most);
    pen.fillStyle = frame.isLegal ? "#6fdd8b" : "#a8433f";
    pen.fillRect(xOf(index) - barWidth / 2, bottom - bar, barWidth, bar);
  });

  const bests = frames.map((frame) => frame.best).filter(Number.isFinite);
  const [first, last] = [bests[0], bests.at(-1)];
  const yOf = (best) => bottom - 8 - 0.85 * heightOf(best - last, first - last);
  [pen.strokeStyle, pen.lineWidth] = ["#6cc4ff", 2];
  pen.beginPath();
  frames.forEach(({ best }, index) => {
    if (Number.isFinite(best)) {
      pen.lineTo(xOf(index), yOf(best));
      pen.lineTo(xOf(Math.min(index + 1, frames.length - 1)), yOf(best));
    }
  });
  pen.stroke();
  pen.fillStyle = "#e4e8ef";
  pen.fillRect(xOf(current) - 0.5, top - 2, 1, height);

  const descent = [...new Set([first, last])].map(count).join(" to ");
  const captions = [
    [bests.length > 0, "#6cc4ff", `Best colours: ${descent}`],
    [most > 0, "#ff7b72", `Conflicts: up to ${count(most)}`],
    [bests.length > 0, "#6fdd8b", "Legal frames"],
    [width > 600, "#9aa5b5", "Heights are logarithmic"],
  ];
  pen.font = "12px system-ui, sans-serif";
  let left = CHART_MARGIN;
  for (const [, color, text] of captions.filter(([applies]) => applies)) {
    pen.fillStyle = color;
    pen.fillText(text, left, 12);
    left += pen.measureText(text).width + 18;
  }
}
