/** Variables that stand for others at earlier steps, for ddnet's own modules. */
package dd.core.time;
