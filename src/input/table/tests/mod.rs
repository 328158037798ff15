mod forms;
mod help;
