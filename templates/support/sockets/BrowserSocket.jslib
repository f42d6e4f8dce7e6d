// The browser's WebSocket, for BrowserSocketTransport.cs. Every name starts with the package's namespace, so that two
// generated packages can share a project. It is ES5, since the Emscripten of older Unity versions parses no more.
mergeInto(LibraryManager.library, {
  $ExportCSharp_Generated_Sockets: {
    lastHandle: 0,
    links: {},

    // Unity runs its deinitializers when the player quits. The page lives on, and must not keep the player in the game.
    closeAllOnQuit: function () {
      var sockets = this;
      if (typeof Module === "undefined" || !Module.deinitializers) return;
      Module.deinitializers.push(function () {
        for (var handle in sockets.links) sockets.end(sockets.links[handle], 1006, "The player has quit.");
      });
    },

    // This machine can still be reached when the browser is offline.
    isLocal: function (url) {
      return /^wss?:\/\/(([^\/:]*\.)?localhost|127(\.\d+){3}|\[::1\])[:\/]/i.test(url);
    },

    // A message waits as UTF-8, since C# reads that. One byte beyond the limit shows that it is too large.
    enqueue: function (link, data) {
      var isText = typeof data === "string";
      var bytes = isText ? link.encoder.encode(data) : new Uint8Array(data);
      if (bytes.length > link.maxFrameBytes) bytes = bytes.slice(0, link.maxFrameBytes + 1);
      link.queue.push({ bytes: bytes, isText: isText });
      link.queuedBytes += this.sizeOf(bytes);
    },

    // Empty messages must fill the queue too.
    sizeOf: function (bytes) {
      return bytes.length + 32;
    },

    // What is queued stays readable. The code 1006 stands for a link that broke.
    end: function (link, code, reason) {
      if (link.closeCode) return;
      link.closeCode = code;
      link.closeReason = link.encoder.encode(reason);
      removeEventListener("offline", link.onOffline);
      if (!link.socket) return;
      link.socket.onopen = link.socket.onmessage = link.socket.onclose = null;
      link.socket.close();
    },
  },

  ExportCSharp_Generated_SocketOpen__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketOpen: function (url, subProtocols, maxFrameBytes, maxQueuedBytes, answersPings) {
    var sockets = ExportCSharp_Generated_Sockets;
    var link = {
      socket: null,
      encoder: new TextEncoder(),
      decoder: new TextDecoder(),
      maxFrameBytes: maxFrameBytes,
      queue: [],
      next: 0,
      queuedBytes: 0,
      wasOpen: false,
      closeCode: 0,
    };
    var handle = ++sockets.lastHandle;
    if (handle === 1) sockets.closeAllOnQuit();
    sockets.links[handle] = link;
    try {
      var offered = UTF8ToString(subProtocols);
      link.socket = new WebSocket(UTF8ToString(url), offered ? offered.split(",") : []);
    } catch (failure) {
      // Only the name is passed on: the message quotes the URL, which can hold a token.
      sockets.end(link, 1006, "The browser threw a " + failure.name + ". A page on https needs a server on https.");
      return handle;
    }

    link.onOffline = function () {
      sockets.end(link, 1006, "The browser went offline.");
    };
    if (!sockets.isLocal(UTF8ToString(url))) addEventListener("offline", link.onOffline);
    link.socket.binaryType = "arraybuffer";
    link.socket.onopen = function () {
      link.wasOpen = true;
    };
    link.socket.onclose = function (event) {
      sockets.end(link, event.code, event.reason);
    };
    link.socket.onmessage = function (event) {
      // A browser cannot stop reading, so the link is cut instead.
      if (link.queuedBytes > 0 && link.queuedBytes >= maxQueuedBytes) {
        sockets.end(link, 1006, "More than MaxUndeliveredBytes came while the game was not reading.");
      } else if (answersPings && event.data === "2") {
        // A hidden tab gets no frames, so Engine.IO's ping is answered here. C# sees a noop, as a sign of life.
        if (link.socket.readyState === WebSocket.OPEN) link.socket.send("3");
        sockets.enqueue(link, "6");
      } else {
        sockets.enqueue(link, event.data);
      }
    };
    return handle;
  },

  // 0: connecting. 1: open, with nothing to read. 2 and 3: a text or a binary message is next. 4: closed.
  ExportCSharp_Generated_SocketPoll__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketPoll: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    if (!link) return 4;
    if (link.next < link.queue.length) return link.queue[link.next].isText ? 2 : 3;
    if (link.closeCode) return 4;
    return link.wasOpen ? 1 : 0;
  },

  ExportCSharp_Generated_SocketWasOpen__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketWasOpen: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    return link && link.wasOpen ? 1 : 0;
  },

  // Returns the length of the next message, or after the last one that of the close reason. It is taken only if it fits.
  ExportCSharp_Generated_SocketTake__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketTake: function (handle, buffer, capacity) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    var message = link && link.queue[link.next];
    var bytes = message ? message.bytes : link && link.closeReason;
    if (!bytes) return 0;
    if (bytes.length > capacity) return bytes.length;
    HEAPU8.set(bytes, buffer >>> 0);
    if (message) {
      link.queuedBytes -= ExportCSharp_Generated_Sockets.sizeOf(bytes);
      link.next++;

      // Dropping the read ones in bulk keeps a long queue cheap.
      if (link.next * 2 >= link.queue.length) {
        link.queue.splice(0, link.next);
        link.next = 0;
      }
    }
    return bytes.length;
  },

  ExportCSharp_Generated_SocketCloseCode__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketCloseCode: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    return link ? link.closeCode : 1006;
  },

  // Returns 0 when the socket is not open, where the browser would drop the message in silence.
  ExportCSharp_Generated_SocketSend__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketSend: function (handle, pointer, length, isText) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    if (!link || link.closeCode || link.socket.readyState !== WebSocket.OPEN) return 0;

    // A copy, since browsers refuse a view of shared memory.
    var start = pointer >>> 0;
    var bytes = HEAPU8.slice(start, start + length);
    link.socket.send(isText ? link.decoder.decode(bytes) : bytes);
    return 1;
  },

  ExportCSharp_Generated_SocketBuffered__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketBuffered: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    return link && !link.closeCode ? link.socket.bufferedAmount : 0;
  },

  ExportCSharp_Generated_SocketClose__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketClose: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    if (link && !link.closeCode) link.socket.close(1000);
  },

  ExportCSharp_Generated_SocketFree__deps: ["$ExportCSharp_Generated_Sockets"],
  ExportCSharp_Generated_SocketFree: function (handle) {
    var link = ExportCSharp_Generated_Sockets.links[handle];
    if (link) ExportCSharp_Generated_Sockets.end(link, 1006, "");
    delete ExportCSharp_Generated_Sockets.links[handle];
  },
});
