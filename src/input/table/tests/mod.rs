mod forms;
mod help;
mod money;
mod times;
