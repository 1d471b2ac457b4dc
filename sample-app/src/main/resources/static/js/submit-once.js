// A double click would send a form twice. The second request still has the cookie that the first one's sign-in or
// sign-out has just replaced, and no server can tell it from a form that has expired.
let sentAt = -Infinity;

addEventListener('submit', event => {
  // The limit lets somebody who has stopped a slow request send it again.
  if (event.timeStamp - sentAt < 10000) {
    event.preventDefault();
  } else {
    sentAt = event.timeStamp;
  }
});

// The Back button may show the page again as it was left.
addEventListener('pageshow', () => sentAt = -Infinity);
