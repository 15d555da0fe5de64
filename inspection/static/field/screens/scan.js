// Reads a QR label with the camera, or from a photograph where the browser gives no camera.

import { UUID } from "../data/hashes.js";
import { drawn, fitted } from "../data/photos.js";
import { h } from "../dom.js";
import { say } from "../language.js";
import { readQr } from "../qr/read.js";
import { FIND, HOME } from "../routes.js";
import { tell } from "../state.js";
import { fileButton } from "./parts.js";

const [FRAME_SIDE, PHOTO_SIDES, PAUSE_MS] = [640, [1000, 640, 2000], 150];
let visit = null;

const textIn = (canvas) => readQr(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height));

/** Only the id is taken from a label. Its address is never opened. */
function follow(text) {
  const [id] = UUID.exec(text) ?? [];
  if (id) location.replace(`${FIND}/${id}`);
  else tell("bad", say("这不是本系统的标签。", "That is not one of this system's labels."));
}

async function watch() {
  const mine = (visit = {});
  const stream = await navigator.mediaDevices?.getUserMedia({ video: { facingMode: "environment" } }).catch(() => null);
  if (!stream)
    return (
      visit === mine &&
      tell("warning", say("无法打开相机，请拍照识别。", "The camera cannot be opened. Take a photograph instead."))
    );
  const video = document.querySelector("video");
  if (visit === mine)
    Object.assign(video, { srcObject: stream, muted: true })
      .play()
      .catch(() => {});
  while (visit === mine) {
    const text = video.videoWidth && textIn(fitted(video, video.videoWidth, video.videoHeight, FRAME_SIDE));
    if (text) follow(text);
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
  stream.getTracks().forEach((track) => track.stop());
}

async function readPhoto([file]) {
  for (const side of PHOTO_SIDES) {
    const text = await drawn(file, side).then(textIn, () => null);
    if (text) return follow(text);
  }
  tell("bad", say("没有认出二维码。请靠近一些再拍。", "No QR code was found. Try again from closer."));
}

export function scanScreen() {
  return {
    back: HOME,
    onOpen: watch,
    onClose: () => (visit = null),
    content: [
      h("h1", say("扫描房屋或材料批的标签", "Scan a house's or a batch's label")),
      h("video", { playsinline: true, "aria-hidden": true }),
      h(
        "div.actions",
        fileButton(say("拍照识别", "Read from a photograph"), { accept: "image/*", capture: "environment" }, readPhoto),
      ),
    ],
  };
}
