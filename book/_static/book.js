// Small mends to the theme.

// Search summaries are fetched, which a page opened from a folder may not do.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

addEventListener("DOMContentLoaded", () => {
  // Save a notebook instead of showing its JSON.
  for (const link of document.querySelectorAll(".btn-download-source-button")) {
    link.download = "";
  }
});

// What scrolls sideways must be reachable from the keyboard.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  for (const box of document.querySelectorAll("div.math, div.math mjx-container")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
});
