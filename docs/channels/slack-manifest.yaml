display_information:
  name: eocbot
  description: Reports, call-outs and taskings for the emergency operations centre
features:
  bot_user:
    display_name: eocbot
    always_online: true
  app_home:
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  slash_commands:
    - command: /eoc
      description: Talk to the emergency operations centre
      usage_hint: menu
      should_escape: false
oauth_config:
  scopes:
    bot:
      - commands           # /eoc
      - chat:write         # Messages, and updating their buttons
      - im:history         # Direct messages to the bot
      - im:write           # Sending someone a file, and finding their messages after the bot was off
      - im:read            # Finding strangers' messages too
      - app_mentions:read  # Mentions in channels
      - channels:history   # Replies in the bot's threads, in channels that it was added to
      - groups:history     # The same, in private channels
      - files:read         # Photos and files sent with a report
      - files:write        # Passing them on
settings:
  event_subscriptions:
    bot_events: [app_mention, message.im, message.channels, message.groups]
  interactivity:
    is_enabled: true
  socket_mode_enabled: true
