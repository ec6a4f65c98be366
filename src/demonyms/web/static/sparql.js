// A query goes in the address, so that it can be shared, unless it is longer than proxies allow.
(() => {
  const LONGEST_ADDRESS = 7000;
  const form = document.getElementById("asking");
  form.addEventListener("submit", () => {
    form.method = String(new URLSearchParams(new FormData(form))).length > LONGEST_ADDRESS ? "post" : "get";
  });
})();
