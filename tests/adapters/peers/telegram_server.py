"""Runs lo-bot-api-emulator on the given port. It names the bot, as Telegram does, and lists the calls it accepted."""

import json
import sys

from aiohttp import web
from lo_bot_api_emulator import LoBotApiEmulator

accepted = []


@web.middleware
async def watch(request, handler):
    response = await handler(request)
    method = request.match_info.get("method")
    if method and response.status == 200:
        answer = json.loads(response.body)
        if method == "getMe":
            return web.json_response(answer | {"result": answer["result"] | {"username": "eoc_bot"}})
        if method != "getUpdates":
            accepted.append({"method": method, "result": answer["result"], **await request.post()})
    return response


async def list_accepted(_request):
    return web.json_response(accepted)


if __name__ == "__main__":
    app = LoBotApiEmulator(enable_control=True).app()
    app.middlewares.append(watch)
    app.router.add_get("/accepted", list_accepted)
    web.run_app(app, host="127.0.0.1", port=int(sys.argv[1]))
