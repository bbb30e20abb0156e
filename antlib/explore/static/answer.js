// Checks a typed number against the value that the page was given.

// Takes stray spaces, a decimal comma, a typographic minus and 1.5e-3. Otherwise null.
function parseNumber(text) {
  const plain = text.replace(/\s/g, "").replace(/[−–]/g, "-").replace(",", ".");
  const valid = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain);
  return valid && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

function mountAnswer(form) {
  const input = form.querySelector("input");
  const verdict = form.querySelector(".antlib-verdict");
  const [value, margin] = [Number(form.dataset.value), Number(form.dataset.margin)];
  const near = (number) => Math.abs(number - value) <= margin * (1 + 1e-9);
  const tell = (state, text) => {
    form.dataset.state = state;
    verdict.textContent = text;
  };
  input.addEventListener("input", () => tell("", ""));
  const check = (event) => {
    event.preventDefault();
    const number = parseNumber(input.value);
    if (number === null) {
      tell("unread", "Type a number alone, such as 73.1 or 1.5e-3.");
    } else if (near(number)) {
      tell("right", `✓ Correct, to within ${form.dataset.within}.`);
    } else {
      // Showing the number as read tells someone who meant 1,500 as a thousand and a half.
      const hint = near(-number) ? "Check the sign." : "Try again, or open the solution.";
      tell("wrong", `✗ ${number} is not within ${form.dataset.within} of the answer. ${hint}`);
    }
  };
  // JupyterLab stops forms from being submitted, so listen for what would submit this one.
  form.querySelector("button").addEventListener("click", check);
  input.addEventListener("keydown", (event) => event.key === "Enter" && check(event));
  form.setAttribute("data-ready", "");
}
