"""Whether people can be reached: deliveries, outages, group chats and opting out."""
