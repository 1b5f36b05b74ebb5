// Signing in and out.

import { byId, inputById, onClick } from "./common/dom.js";
import { authorize, isSignedIn, Problem, request } from "./common/server.js";

/**
 * The header of RFC 7617 for a name and a password, or that of RFC 6750 for a token alone.
 * @param {string} name
 * @param {string} secret
 */
function authorizationOf(name, secret) {
  const bytesOf = (/** @type {string} */ text) => {
    return String.fromCharCode(...new TextEncoder().encode(text));
  };
  return name ? `Basic ${window.btoa(bytesOf(`${name}:${secret}`))}` : `Bearer ${bytesOf(secret)}`;
}

export class Account {
  /** @param {() => void} onSignIn */
  constructor(onSignIn) {
    this.onSignIn = onSignIn;
    this.dialog = /** @type {HTMLDialogElement} */ (byId("sign-in"));
    onClick("account", () => (isSignedIn() ? this.signOut() : this.ask()));
    onClick("dismiss-sign-in", () => this.dialog.close());
    this.dialog.addEventListener("close", () => {
      inputById("secret").value = "";
    });
    byId("sign-in-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.signIn();
    });
    this.showState();
  }

  /** Opens the dialog. */
  ask() {
    byId("account").hidden = false;
    byId("sign-in-failure").textContent = "";
    if (!this.dialog.open) {
      this.dialog.showModal();
    }
  }

  /** The button stays hidden until a server has asked for credentials. */
  showState() {
    byId("account").hidden = !isSignedIn();
    byId("account").textContent = isSignedIn() ? "Sign out" : "Sign in";
  }

  async signIn() {
    const header = authorizationOf(inputById("user").value.trim(), inputById("secret").value);
    try {
      await request("info", { as: header });
    } catch (thrown) {
      const { status, message } = Problem.from(thrown);
      byId("sign-in-failure").textContent =
        status === 401 ? "The server does not accept these credentials." : message;
      return;
    }
    authorize(header);
    this.dialog.close();
    this.showState();
    this.onSignIn();
  }

  /** Starts afresh, so that nothing that was read stays on the page. */
  signOut() {
    authorize("");
    location.reload();
  }
}
