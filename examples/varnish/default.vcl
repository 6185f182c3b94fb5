vcl 4.1;

backend pleach {
  .host = "127.0.0.1";
  .port = "8080";
}

# The machines that Pleach runs on. If another proxy stands in front on one of them, it must refuse PURGE.
acl purgers {
  "127.0.0.1";
}

sub vcl_recv {
  if (req.method == "PURGE") {
    if (client.ip !~ purgers) {
      return (synth(403));
    }
    if (req.http.Surrogate-Key !~ "^[\w. -]+$") {
      return (synth(400));
    }
    ban("obj.http.Surrogate-Key ~ \b(" + regsuball(req.http.Surrogate-Key, " ", "|") + ")\b");
    return (synth(200));
  }

  # Varnish passes on every request with a cookie. Only these change a reply, so others, such as a statistics tool's, go.
  if (req.http.Cookie !~ "(^|;)\s*(__ac|auth_token|statusmessages|I18N_LANGUAGE)=" && req.method == "GET") {
    unset req.http.Cookie;
  }
}

sub vcl_backend_response {
  # A reply must not outlive the date that it was given until.
  set beresp.grace = 0s;
}
