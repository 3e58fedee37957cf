// Tells the page around this frame how tall it is, in the message that LTI platforms know.
function report() {
  parent.postMessage({ subject: "lti.frameResize", height: Math.ceil(document.documentElement.getBoundingClientRect().height) }, "*");
}

if (parent !== window) {
  // A frame that is out of sight gets no observations until it is scrolled to.
  report();
  new ResizeObserver(report).observe(document.documentElement);
  addEventListener("message", ({ source, data }) => source === parent && data?.subject === "pivotwise.measure" && report());
}
