mod forms;
mod headings;
mod help;
mod money;
mod rows;
mod times;
mod units;
