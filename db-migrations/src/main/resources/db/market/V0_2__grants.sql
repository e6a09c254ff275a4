alter default privileges in schema ${schema} grant update, delete on tables to ${role};
