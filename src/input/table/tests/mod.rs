mod forms;
mod headings;
mod help;
mod money;
mod times;
