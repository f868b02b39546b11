using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "2026-01-01",
      bindings = [(name = "self", service = "main")],
    )),
    # Takes the place of the default, which would let the worker reach the network.
    (name = "internet", network = (allow = [])),
  ],
);
