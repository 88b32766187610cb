// Keys that are pressed while the server works. They wait, since they may be meant for a prompt.

export const waitingKeys = [];

export const dropWaitingKeys = () => waitingKeys.splice(0);
