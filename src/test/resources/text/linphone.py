"""Places a voice call with real-time text through liblinphone, types, prints the reply, and hangs up.

Arguments: liblinphone's library, its share folder, a settings file, the address to call, and the keys to type,
with escapes as in Python.
"""
import ctypes
import sys
import time

NEW_LINE = "\u2028"

library, share, settings, address, keys = sys.argv[1:]
linphone = ctypes.CDLL(library)
heard = []


def api(name, *arguments, gives=ctypes.c_void_p):
    """Calls a function of the C API. Each argument is a string, or else passed as a pointer."""
    function = getattr(linphone, "linphone_" + name)
    function.restype = gives
    return function(*(each.encode() if isinstance(each, str) else ctypes.c_void_p(each) for each in arguments))


def run_until(condition, what):
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            sys.exit("liblinphone never had " + what)
        api("core_iterate", core)
        time.sleep(0.02)


def run_for(seconds):
    end = time.monotonic() + seconds
    run_until(lambda: time.monotonic() > end, "time")


def state(of):
    return api("call_state_to_string", api("call_get_state", of, gives=ctypes.c_int), gives=ctypes.c_char_p)


@ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)
def on_typing(_core, room):
    # It gives zero when it has no key to hand over.
    if key := api("chat_room_get_char", room, gives=ctypes.c_uint32):
        heard.append(chr(key))


factory = api("factory_get")
api("factory_set_top_resources_dir", factory, share)
core = api("factory_create_core_3", factory, None, settings, None)
callbacks = api("factory_create_core_cbs", factory)
api("core_cbs_set_is_composing_received", callbacks, ctypes.cast(on_typing, ctypes.c_void_p).value)
api("core_add_callbacks", core, callbacks)
api("core_start", core)
api("core_set_use_files", core, True)
api("core_set_network_reachable", core, True)

parameters = api("core_create_call_params", core, None)
api("call_params_enable_realtime_text", parameters, True)
call = api("call_ref", api("core_invite_with_params", core, address, parameters))
run_until(lambda: state(call) == b"LinphoneCallStreamsRunning", "an answer")

message = api("chat_room_create_empty_message", api("call_get_chat_room", call))
for key in keys.encode().decode("unicode_escape"):
    run_for(0.1)
    api("chat_message_put_char", message, ord(key))
run_until(lambda: NEW_LINE in heard, "a reply")
print("heard: " + "".join(heard).strip(), flush=True)

api("call_terminate", call)
run_for(0.5)
