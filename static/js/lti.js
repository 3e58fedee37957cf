// What a page says to the LMS around it. Neither message holds anything private.
const host = parent === window ? opener : parent;

document.getElementById("close-registration")?.addEventListener("click", () => {
  host?.postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});

if (parent !== window) {
  new ResizeObserver(() => {
    parent.postMessage({ subject: "lti.frameResize", height: Math.ceil(document.body.scrollHeight) }, "*");
  }).observe(document.body);
}
