// A double click would send a form twice. RepeatedForms deals with that on the server, except for a sign-in or sign-out.
// There the second request has the cookie that the first has just replaced, and looks like a form that has expired.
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
